using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MeshTrack.Tests.Live;

/// <summary>The detector's end of a serial line, on Linux. Disposing of it is pulling the plug.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int ReadWrite = 2, NotControlling = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000;

    private readonly SafeFileHandle handle =
        new(Open(ReadWrite | NotControlling | NonBlocking | CloseOnExec), ownsHandle: true);
    private readonly StringBuilder heard = new();
    private readonly string link;

    /// <param name="link">A name for the node's end that stays the same when it is plugged in again.</param>
    public PseudoTerminal(string link)
    {
        this.link = link;
        Assert.Equal(0, Unlock(handle));
        File.CreateSymbolicLink(link, Marshal.PtrToStringUTF8(Name(handle)));
    }

    /// <summary>All that the node has sent.</summary>
    public string Heard()
    {
        byte[] buffer = new byte[256];
        for (nint count; (count = Read(handle, buffer, buffer.Length)) > 0;)
            heard.Append(Encoding.Latin1.GetString(buffer, 0, (int)count));
        return heard.ToString();
    }

    public void Send(string text) => Write(handle, Encoding.Latin1.GetBytes(text), text.Length);

    public void Dispose()
    {
        File.Delete(link);
        handle.Dispose();
    }

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int Open(int flags);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(SafeFileHandle terminal);

    [DllImport("libc", EntryPoint = "ptsname")]
    private static extern nint Name(SafeFileHandle terminal);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint Read(SafeFileHandle terminal, byte[] buffer, nint count);

    [DllImport("libc", EntryPoint = "write")]
    private static extern nint Write(SafeFileHandle terminal, byte[] buffer, nint count);
}
