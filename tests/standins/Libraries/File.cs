using MeshTrack.StandIns;

namespace System.IO;

internal static class File
{
    public static bool Exists(string path) => Board.Current.Flash[path] != null;

    public static byte[] ReadAllBytes(string path) => Board.Current.Flash[path] ?? throw new IOException();

    public static void WriteAllBytes(string path, byte[] bytes) => Board.Current.Flash[path] = bytes;
}
