namespace MeshTrack.Host;

/// <summary>Input that the user can correct. The command prints the message and exits with code 2.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    public static InputException In(string file, string cause) => new($"{file}: {cause}");

    public static InputException At(string file, long line, string cause) => new($"{file}, line {line}: {cause}");
}
