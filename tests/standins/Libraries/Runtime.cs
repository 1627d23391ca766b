using System.Threading;
using MeshTrack.StandIns;

namespace nanoFramework.Runtime.Native;

internal static class Power
{
    /// <summary>Does not return: the bench ends the board's threads and starts it again.</summary>
    public static void RebootDevice()
    {
        Board.Current.Reboots++;
        Thread.Sleep(int.MaxValue);
    }
}

internal static class GC
{
    /// <summary>The stand-in has no heap of its own to measure.</summary>
    public static uint Run(bool compactHeap) => 0;
}
