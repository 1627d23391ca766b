using System;
using System.Threading;
using System.Threading.Tasks;

namespace MeshTrack.StandIns;

/// <summary>A board's thread. It runs only while the bench waits for it, so every test repeats exactly.</summary>
internal sealed class SimulatedThread : IDisposable
{
    [ThreadStatic]
    private static SimulatedThread? _running;

    private readonly SemaphoreSlim _go = new(0), _paused = new(0);
    private readonly Task _task;
    private long _wakeMs;
    private bool _poweredOff, _ended;

    public SimulatedThread(Bench bench, Board board, Action body)
    {
        Bench = bench;
        Board = board;
        _task = Task.Factory.StartNew(() => Run(body), TaskCreationOptions.LongRunning);
    }

    /// <summary>The calling thread. One that has lost power can touch nothing more: it unwinds.</summary>
    public static SimulatedThread Running => _running is { _poweredOff: false } thread
        ? thread
        : throw new OperationCanceledException("the board is off");

    public Bench Bench { get; }

    public Board Board { get; }

    public void Sleep(int milliseconds)
    {
        _wakeMs = Bench.NowMs + milliseconds;
        _paused.Release();
        _go.Wait();
        _ = Running;
    }

    /// <summary>Lets the thread run until it next sleeps, if it is due. Throws whatever it left unhandled.</summary>
    public void Resume()
    {
        if (_ended || (!_poweredOff && Bench.NowMs < _wakeMs)) return;
        _go.Release();
        if (!_paused.Wait(TimeSpan.FromMinutes(5))) throw new TimeoutException("a thread spins without sleeping");
        if (_ended) _task.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        _poweredOff = true;
        Resume();
        _go.Dispose();
        _paused.Dispose();
    }

    private void Run(Action body)
    {
        _running = this;
        _go.Wait();
        try
        {
            body();
        }
        catch (OperationCanceledException) when (_poweredOff)
        {
            // This is how a thread ends when its board reboots.
        }
        finally
        {
            _ended = true;
            _paused.Release();
        }
    }
}
