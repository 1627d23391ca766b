using System;
using System.Threading;
using MeshTrack.Hosting;
using nanoFramework.Runtime.Native;

namespace MeshTrack.Firmware;

/// <summary>Runs the loop, and reboots if it stalls or throws. The platform has no watchdog for managed code.</summary>
internal sealed class Supervisor(NodeLoop loop)
{
    private const int PatienceMs = 10_000;

    /// <summary>Steps the loop for as long as the board is up.</summary>
    public static void Run(NodeLoop loop)
    {
        new Thread(new Supervisor(loop).Watch).Start();
        try
        {
            while (true) Thread.Sleep(loop.Step());
        }
        catch (Exception fault)
        {
            // The reboot is left to the watcher, whose wait keeps a fault that recurs from wearing out the flash.
            Console.WriteLine("error the loop failed: " + fault.Message);
        }
    }

    private void Watch()
    {
        int steps;
        do
        {
            steps = loop.Steps;
            Thread.Sleep(PatienceMs);
        }
        while (loop.Steps != steps);

        Console.WriteLine("error the loop has stalled; rebooting");
        Power.RebootDevice();
    }
}
