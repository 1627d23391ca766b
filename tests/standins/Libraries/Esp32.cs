using System;
using MeshTrack.StandIns;

namespace nanoFramework.Hardware.Esp32;

internal enum DeviceFunction { COM2_TX, COM2_RX, COM3_TX, COM3_RX }

internal static class Configuration
{
    private const int LastPin = 48;

    public static void SetPinFunction(int pin, DeviceFunction value)
    {
        if (pin > LastPin) throw new ArgumentException("CLR_E_INVALID_PARAMETER");
        if (value is DeviceFunction.COM2_RX or DeviceFunction.COM3_RX) Board.Current.RxPin = pin;
        else Board.Current.TxPin = pin;
    }
}

internal static class HighResTimer
{
    public static ulong GetCurrent() => (ulong)Board.Current.UptimeMs * 1000;
}
