using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>A cmdlet that reads text as people save it, with the parameters that settle what such a file leaves open.</summary>
public abstract class TextImportCommand : ImportCommand
{
    /// <summary>The decimal mark, '.' or ','. It is needed only where every number could be read both ways, as 1,234 can; an error then says so.</summary>
    [Parameter, ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>The code page of text that is not Unicode, by name or number, such as windows-1250 or 932. The default is windows-1252.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Encoding { get; set; }

    protected ReadOptions TextOptions => field ??= new()
    {
        DecimalSeparator = DecimalSeparator?[0],
        Encoding = Encoding is null ? null : TextDecoder.Named(Encoding),
    };
}
