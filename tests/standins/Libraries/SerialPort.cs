using System.Threading;
using MeshTrack.StandIns;

namespace System.IO.Ports;

/// <summary>nanoFramework.System.IO.Ports on an ESP32.</summary>
internal sealed class SerialPort(string portName, int baudRate = 9600)
{
    private const int TickMs = 10;

    private readonly Board _board = Board.Current;

    public int ReadBufferSize { get; set; } = 256;

    public int BytesToRead
    {
        get
        {
            while (_board.SerialHangs) Thread.Sleep(TickMs);
            return _board.SerialThrows ? throw new IOException() : _board.SerialCount;
        }
    }

    public void Open()
    {
        if (portName == "COM1" || _board.RxPin < 0 || _board.TxPin < 0)
            throw new ArgumentException("CLR_E_PIN_UNAVAILABLE");
        _board.SerialBuffer = new byte[ReadBufferSize];
        _board.Baud = baudRate;
    }

    /// <summary>Waits for all <paramref name="count"/> bytes.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        while (BytesToRead < count) Thread.Sleep(TickMs);
        Array.Copy(_board.SerialBuffer, 0, buffer, offset, count);
        _board.SerialCount -= count;
        Array.Copy(_board.SerialBuffer, count, _board.SerialBuffer, 0, _board.SerialCount);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => _board.Commands.Add(Board.Copy(buffer, offset, count));
}
