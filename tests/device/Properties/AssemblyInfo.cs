using System.Reflection;

[assembly: AssemblyTitle("MeshTrack on-device tests")]
[assembly: AssemblyVersion("0.1.0.0")]
