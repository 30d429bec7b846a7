using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Streams an XML file, and builds a small tree of one element at a time. It drops namespaces, and never resolves a DTD
/// or an entity.
/// </summary>
internal sealed partial class XmlInput : IDisposable
{
    private const int MostElements = 1_000_000;

    // Room for the base64 of two 64-bit numbers for each point.
    private const int MostCharacters = 24 * Limits.Points;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
        CheckCharacters = false,
        CloseInput = true,
    };

    private readonly XmlReader reader;
    private char[] text = new char[1 << 13];
    private int elements;

    public XmlInput(InputFile file)
    {
        // Declarations are often wrong, and XmlReader would refuse a whole file for one accent in a path. So the text
        // is decoded here.
        var declaration = Declaration().Match(file.Head.Text);
        var source = TextDecoder.Open(
            file,
            TextDecoder.Unicode(file.Head.Bytes) ?? TextDecoder.Declared(declaration.Groups["encoding"].Value)
        );
        try
        {
            source.ReadBlock(text, 0, declaration.Length);
            var prefixes = new AnyPrefix();
            reader = XmlReader.Create(
                source,
                Settings,
                new XmlParserContext(prefixes.NameTable, prefixes, xmlLang: null, XmlSpace.None)
            );
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>The local name of the element that the reader is on.</summary>
    public string Name => reader.LocalName;

    /// <summary>The name of the root element, or null if the file is not XML as far as that.</summary>
    public static string? RootOf(InputFile file)
    {
        try
        {
            using var xml = new XmlInput(file);
            return xml.NextElement() ? xml.Name : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>Moves to the start of the next element, at any depth.</summary>
    public bool NextElement()
    {
        while (Advance())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The current element with its attributes alone.</summary>
    /// <param name="withPrefixed">Whether attributes of other namespaces count too, under their local names.</param>
    public XElement ReadTag(bool withPrefixed = false)
    {
        var element = new XElement(reader.LocalName);
        for (var count = 0; reader.MoveToNextAttribute(); count++)
        {
            if (count > Limits.Parameters)
            {
                throw Limits.Exceeded("An XML element has", Limits.Parameters, "attributes");
            }

            if ((withPrefixed || reader.Prefix.Length == 0) && reader.LocalName != "xmlns")
            {
                element.SetAttributeValue(reader.LocalName, reader.Value);
            }
        }

        reader.MoveToElement();
        return element;
    }

    /// <summary>The current element with all that is in it.</summary>
    public XElement ReadElement()
    {
        elements = 0;
        return ReadTree();
    }

    public void Dispose() => reader.Dispose();

    private XElement ReadTree()
    {
        if (++elements > MostElements)
        {
            throw Limits.Exceeded("One spectrum's XML has", MostElements, "elements");
        }

        var element = ReadTag();
        var isOpen = !reader.IsEmptyElement;
        while (isOpen && Advance() && reader.NodeType != XmlNodeType.EndElement)
        {
            element.Add(reader.NodeType == XmlNodeType.Element ? ReadTree() : new XText(ReadText()));
        }

        return element;
    }

    private string ReadText()
    {
        var length = 0;
        for (int count; (count = reader.ReadValueChunk(text, length, text.Length - length)) > 0; )
        {
            length += count;

            // The reader needs room for both halves of a surrogate pair.
            if (length <= text.Length - 2)
            {
                continue;
            }

            if (length >= MostCharacters)
            {
                throw Limits.Exceeded("An XML element has", MostCharacters, "characters");
            }

            Array.Resize(ref text, 2 * text.Length);
        }

        return new(text, 0, length);
    }

    private bool Advance()
    {
        var hasNode = reader.Read();
        if (hasNode && reader.Depth > Limits.XmlDepth)
        {
            throw Limits.Exceeded("The XML nests", Limits.XmlDepth, "levels deep");
        }

        return hasNode;
    }

    [GeneratedRegex("""\A\s*<\?xml\s([^>]*?encoding\s*=\s*["'](?<encoding>[^"'>]*))?[^>]*>""")]
    private static partial Regex Declaration();

    /// <summary>Lets a file use a prefix such as xsi that it has not declared.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}

/// <summary>Reads attributes and numbers from the trees that <see cref="XmlInput"/> builds.</summary>
internal static class XmlValues
{
    public static string? Text(this XElement? element, string attribute) => element?.Attribute(attribute)?.Value;

    public static XElement? First(this XElement element, string name) => element.Descendants(name).FirstOrDefault();

    /// <summary>The text of an element, without the copy that <see cref="XElement.Value"/> makes.</summary>
    public static string Content(this XElement? element) =>
        element?.FirstNode is XText { NextNode: null } only ? only.Value : element?.Value ?? "";

    /// <summary>A count or an offset, or null if the text is missing or blank.</summary>
    public static long? Count(string? text, string what) =>
        string.IsNullOrWhiteSpace(text) ? null
        : long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 0 ? count
        : throw new MsToolsException(
            $"Its {what} is {FileFaults.Quote(text)}, which is not a count. Export the file again."
        );

    public static double Number(string? text, string what) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : throw new MsToolsException(
                $"Its {what} is "
                    + $"{(text is null ? "missing" : $"{FileFaults.Quote(text.Trim())}, which is not a number")}. "
                    + "Export the file again."
            );
}
