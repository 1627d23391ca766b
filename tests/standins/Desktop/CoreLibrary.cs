using MeshTrack.StandIns;

namespace System
{
    internal static class Console
    {
        public static void WriteLine(string value) => Board.Current.ConsoleLines.Add(value);
    }

    internal readonly record struct DateTime(long Ticks)
    {
        public static DateTime UnixEpoch => new(DateTimeOffset.UnixEpoch.Ticks);

        public static DateTime UtcNow =>
            new(UnixEpoch.Ticks + (Board.Current.UptimeMs + Board.Current.DateOffsetMs) * TimeSpan.TicksPerMillisecond);
    }
}

namespace System.Threading
{
    internal sealed class Thread(Action start)
    {
        public static void Sleep(int millisecondsTimeout) => SimulatedThread.Running.Sleep(millisecondsTimeout);

        public void Start() => SimulatedThread.Running.Bench.Start(Board.Current, start);
    }
}
