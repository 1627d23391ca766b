using System.Reflection;

[assembly: AssemblyTitle("MeshTrack firmware")]
[assembly: AssemblyVersion("0.1.0.0")]
