using MsTools.Core.Formats;
using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>A cmdlet that writes one file. Declare <c>SupportsShouldProcess</c> on it.</summary>
public abstract class ExportCommand : MsToolsCommand
{
    /// <summary>The file to write, taken literally. Missing folders are made.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>Replaces the file if it exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Returns the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected string Target => field ??= this.FullPath(Path);

    // A taken name is refused before the commands upstream spend minutes on what was to go there.
    protected override void Begin() => WholeFile.RequireFree(Target, Force);

    /// <summary>Calls the writer with the full path and whether it may replace, unless -WhatIf says no.</summary>
    protected void Export(Action<string, bool> write)
    {
        if (ShouldProcess(Target, "Write"))
        {
            write(Target, Force);
            if (PassThru)
            {
                WriteObject(new FileInfo(Target));
            }
        }
    }

    /// <summary>Refuses to write JSON under a name that promises a table.</summary>
    private protected void RefuseTableName(string cure)
    {
        var isPlainText = OutputPath.Extension(Target).Equals("txt", StringComparison.OrdinalIgnoreCase);
        if (!isPlainText && OutputPath.Format<ResultFormat>(Target) is not null)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{System.IO.Path.GetFileName(Target)}' is the name of a table, and {MyInvocation.MyCommand.Name} "
                    + $"writes JSON. End the name in .json. {cure}"
            );
        }
    }

    /// <summary>The one object that a file can hold.</summary>
    protected static T TheOnly<T>(IReadOnlyList<T> items, string noun) =>
        items.Count == 1
            ? items[0]
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A file holds one {noun}, and {items.Count} arrived. Pipe in exactly one."
            );
}
