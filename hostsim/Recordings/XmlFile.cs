using System.Xml;
using System.Xml.Linq;

namespace MeshTrack.Host.Recordings;

/// <summary>An XML file from other software, whose errors name their line. Nothing that it refers to is loaded.</summary>
internal sealed class XmlFile
{
    private readonly string path;

    public XmlFile(string path)
    {
        this.path = path;
        try
        {
            // A first pass that builds nothing refuses deep nesting before it can cost time.
            Read(reader =>
            {
                while (reader.Read())
                {
                    if (reader.Depth > Limits.Nesting)
                        throw InputException.At(path, ((IXmlLineInfo)reader).LineNumber, $"elements are nested deeper than the limit of {Limits.Nesting}");
                }
                return 0;
            });
            Root = Read(reader => XElement.Load(reader, LoadOptions.SetLineInfo));
        }
        catch (XmlException error)
        {
            throw InputException.At(path, Math.Max(1, error.LineNumber), $"not valid XML: {UserText.Printable(error.Message)}");
        }
    }

    public XElement Root { get; }

    public static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    public XElement Child(XElement parent, string name) =>
        parent.Element(name) ?? throw Error(parent, $"<{parent.Name.LocalName}> has no <{name}>");

    /// <summary>The number in an attribute or a child element.</summary>
    public double Number(XElement parent, string name, double least = double.MinValue, double most = double.MaxValue)
    {
        var (holder, text) = parent.Attribute(name) is { } attribute ? (parent, attribute.Value) : (Child(parent, name), Child(parent, name).Value);
        double value = NumberReader.Strict(text, path, LineOf(holder));
        return least <= value && value <= most
            ? value
            : throw Error(holder, $"{name} is {value}, outside the range {least:#,0.#########} to {most:#,0}");
    }

    public InputException Error(XElement element, string cause) => InputException.At(path, LineOf(element), cause);

    private T Read<T>(Func<XmlReader, T> read)
    {
        using var text = TextFile.Open(path, Limits.XmlBytes);
        using var reader = XmlReader.Create(
            text, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreWhitespace = true });
        return read(reader);
    }
}
