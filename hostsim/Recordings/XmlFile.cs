using System.Xml;
using System.Xml.Linq;

namespace MeshTrack.Host.Recordings;

/// <summary>
/// An XML file from other software, whose errors name their line. Nothing that it refers to is loaded.
/// </summary>
internal sealed class XmlFile
{
    private readonly string path;

    public XmlFile(string path)
    {
        this.path = path;
        try
        {
            RefuseDeepNesting();
            using var reader = Open();
            Root = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw InputException.At(
                path, Math.Max(1, error.LineNumber), $"not valid XML: {UserText.Printable(error.Message)}");
        }
    }

    public XElement Root { get; }

    public static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    public XElement Child(XElement parent, string name) =>
        parent.Element(name) ?? throw Error(parent, $"<{parent.Name.LocalName}> has no <{name}>");

    /// <summary>The number in an attribute or a child element.</summary>
    public double Number(XElement parent, string name, double least = double.MinValue, double most = double.MaxValue)
    {
        var (holder, text) = parent.Attribute(name) is { } attribute
            ? (parent, attribute.Value)
            : (Child(parent, name), Child(parent, name).Value);
        double value = NumberReader.Strict(text, path, LineOf(holder));
        return least <= value && value <= most
            ? value
            : throw Error(holder, $"{name} is {value}, outside the range {least:#,0.#########} to {most:#,0}");
    }

    public InputException Error(XElement element, string cause) => InputException.At(path, LineOf(element), cause);

    // A first pass that builds nothing, because the time to build a tree grows with the square of its depth.
    private void RefuseDeepNesting()
    {
        using var reader = Open();
        while (reader.Read())
        {
            if (reader.Depth <= Limits.Nesting) continue;
            int line = ((IXmlLineInfo)reader).LineNumber;
            throw InputException.At(path, line, $"elements are nested deeper than the limit of {Limits.Nesting}");
        }
    }

    private XmlReader Open() => XmlReader.Create(TextFile.Open(path, Limits.XmlBytes), new XmlReaderSettings
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
        CloseInput = true,
    });
}
