using MeshTrack.StandIns;

namespace System.Net.NetworkInformation;

internal enum NetworkInterfaceType { Wireless80211 = 71 }

internal class NetworkInterface
{
    public NetworkInterfaceType NetworkInterfaceType => NetworkInterfaceType.Wireless80211;

    public string IPv4Address => Board.Current.WifiUp ? "192.0.2.7" : "0.0.0.0";

    public static bool GetIsNetworkAvailable() => Board.Current.WifiUp;

    public static NetworkInterface[] GetAllNetworkInterfaces() => new[] { new NetworkInterface() };
}
