using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using nanoFramework.TestFramework;

namespace MeshTrack.StandIns;

/// <summary>Boards that run the firmware in virtual time, and an access point that repeats their broadcasts.</summary>
public sealed class Bench : IDisposable
{
    /// <summary>The tick of a board's scheduler, to which every sleep is rounded up.</summary>
    public const int TickMs = 10;

    private readonly List<SimulatedThread> _threads = [];
    private readonly Dictionary<Board, int> _rebootsSeen = [];

    /// <summary>Runs at the start of every tick.</summary>
    public event Action? Ticked;

    /// <summary>The on-device tests, as class and method.</summary>
    public static IEnumerable<string> DeviceTests => DeviceMethods.Select(NameOf);

    public long NowMs { get; private set; }

    /// <summary>Every datagram that the access point has repeated.</summary>
    public List<byte[]> Broadcasts { get; } = [];

    private static IEnumerable<MethodInfo> DeviceMethods => typeof(Bench).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(TestClassAttribute)))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(TestMethodAttribute)));

    /// <summary>Runs one of <see cref="DeviceTests"/>, with no instance, as the real launcher does.</summary>
    public void RunDeviceTest(string name, Board board)
    {
        Start(board, DeviceMethods.Single(method => NameOf(method) == name).CreateDelegate<Action>());
        Run(TickMs);
    }

    /// <summary>Starts the firmware on a board, or cuts its power and starts it again.</summary>
    public void PowerOn(Board board)
    {
        foreach (var thread in _threads.Where(thread => thread.Board == board)) thread.Dispose();
        _threads.RemoveAll(thread => thread.Board == board);
        board.Reset();
        _rebootsSeen[board] = board.Reboots;
        Start(board, Firmware.Program.Main);
    }

    public void Run(int milliseconds)
    {
        for (long endMs = NowMs + milliseconds; NowMs < endMs; NowMs += TickMs)
        {
            Ticked?.Invoke();
            for (int i = 0; i < _threads.Count; i++) _threads[i].Resume();
            foreach (var board in _rebootsSeen.Keys.ToList())
            {
                Repeat(board);
                board.UptimeMs += TickMs;
                if (board.Reboots != _rebootsSeen[board]) PowerOn(board);
            }
        }
    }

    public void Dispose() => _threads.ForEach(thread => thread.Dispose());

    internal void Start(Board board, Action body) => _threads.Add(new SimulatedThread(this, board, body));

    private static string NameOf(MethodInfo method) => $"{method.DeclaringType!.Name}.{method.Name}";

    // The sender hears its own broadcast too.
    private void Repeat(Board sender)
    {
        foreach (byte[] datagram in sender.Sent)
        {
            Broadcasts.Add(datagram);
            foreach (var board in _rebootsSeen.Keys) board.Hear(datagram);
        }

        sender.Sent.Clear();
    }
}
