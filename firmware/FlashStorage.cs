using System;
using System.IO;
using MeshTrack.Configuration;
using MeshTrack.Hosting;

namespace MeshTrack.Firmware;

/// <summary>Files on the board's internal flash drive.</summary>
internal sealed class FlashStorage : IStorage
{
    public const string Drive = "I:\\";

    public byte[]? Read(string name)
    {
        try
        {
            return File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;
        }
        catch (OutOfMemoryException)
        {
            throw ConfigurationText.TooLarge();
        }
    }

    public void Write(string name, byte[] content) => File.WriteAllBytes(Drive + name, content);
}
