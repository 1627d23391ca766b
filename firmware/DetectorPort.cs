using System;
using System.IO.Ports;
using MeshTrack.Configuration;
using MeshTrack.Detectors;
using MeshTrack.Hosting;
using nanoFramework.Hardware.Esp32;
using Pins = nanoFramework.Hardware.Esp32.Configuration;

namespace MeshTrack.Firmware;

/// <summary>The UART to the detector module. It stays open for as long as the board is up.</summary>
internal sealed class DetectorPort(SerialPort port) : ISerial
{
    /// <summary>The default, 256, is 3 ms at a Grove module's speed, and an overflow loses bytes silently.</summary>
    private const int BufferBytes = 4096;

    /// <summary>Assigns the pins and opens the port.</summary>
    /// <exception cref="ConfigurationException">The board has no such port or pins.</exception>
    public static DetectorPort Open(DetectorSettings settings)
    {
        string name = settings.SerialPort.ToUpper();
        bool second = name == "COM2";
        if (!second && name != "COM3")
            throw new ConfigurationException(0, "serial_port: expected COM2 or COM3; COM1 is the debugger's");

        // Neither port has usable pins of its own, and both pins must be given before it opens.
        Assign("rx_pin", settings.RxPin, second ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
        Assign("tx_pin", settings.TxPin, second ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
        try
        {
            var port = new SerialPort(name, settings.Baud) { ReadBufferSize = BufferBytes };
            port.Open();
            return new DetectorPort(port);
        }
        catch (Exception fault)
        {
            throw new ConfigurationException(0, "serial_port, rx_pin, tx_pin or baud: refused: " + fault.Message);
        }
    }

    public int Read(byte[] buffer)
    {
        // Unlike the desktop's, this Read waits for every byte that it is asked for.
        int waiting = port.BytesToRead;
        return waiting == 0 ? 0 : port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
    }

    // Every command fits the UART's own queue, so this does not wait.
    public void Write(byte[] command) => port.Write(command, 0, command.Length);

    private static void Assign(string key, int pin, DeviceFunction function)
    {
        if (pin < 0) throw new ConfigurationException(0, key + ": missing; give the GPIO number");
        try
        {
            Pins.SetPinFunction(pin, function);
        }
        catch (Exception)
        {
            throw new ConfigurationException(0, key + ": this board cannot use GPIO " + pin.ToString());
        }
    }
}
