using System;
using MeshTrack.Hosting;

namespace MeshTrack.Firmware;

/// <summary>The debugger's serial link. It takes only strings, so each line allocates one.</summary>
internal sealed class BoardConsole : IConsole
{
    public void WriteLine(char[] text, int length) => Console.WriteLine(new string(text, 0, length));
}
