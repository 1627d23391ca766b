using System;
using MeshTrack.Hosting;
using nanoFramework.Hardware.Esp32;

namespace MeshTrack.Firmware;

/// <summary>The ESP32's microsecond timer, which neither steps nor wraps, and the date that SNTP sets.</summary>
internal sealed class BoardClock : IClock
{
    /// <summary>The start of 2021. Until SNTP has answered, the date counts up from 1970.</summary>
    private const long EarliestUnixMs = 1_609_459_200_000;

    private readonly long[] _signed = new long[1];

    public long NowMs()
    {
        // On nanoCLR a cast leaves the value unsigned, and so every difference of times. An array element is signed.
        _signed[0] = (long)HighResTimer.GetCurrent();
        return _signed[0] / 1000;
    }

    public long UnixMs()
    {
        long unixMs = (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;
        return unixMs < EarliestUnixMs ? 0 : unixMs;
    }
}
