using MeshTrack.StandIns;

namespace nanoFramework.Networking;

/// <summary>The getters are left out, since the real ones may fault.</summary>
internal static class Sntp
{
    public static string Server1
    {
        set => Board.Current.SntpServer = value;
    }

    public static string Server2
    {
        set => Server1 = value;
    }

    public static void Start() => Board.Current.SntpAsking = Board.Current.SntpServer ?? "the public pool";

    public static void Stop() => Board.Current.SntpAsking = null;
}
