using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>A cmdlet that can label spectra from a sample sheet.</summary>
public abstract class SampleSheetCommand : MsToolsCommand
{
    /// <summary>
    /// A text or Excel table with the columns 'path' (or 'name'), 'class', 'sample' and any more for Metadata. Of
    /// files, only those that it lists are read. Its paths start at its own folder or at the folder that is read.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    /// <summary>The column of the sample sheet that holds the class. The default is Class, or else Label.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ClassColumn { get; set; }

    /// <summary>
    /// The column of the sample sheet that holds the sample. The default is Sample, or a spelling such as Sample ID.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SampleColumn { get; set; }

    /// <summary>
    /// The column of the sample sheet that says which spectrum a row is for. The default is Path or Name, or else the
    /// column whose cells name the spectra.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? KeyColumn { get; set; }

    /// <summary>
    /// The code page of text, and of names in a zip file, that are not Unicode: a name such as ansi, oem or shift_jis,
    /// a number, or an Encoding object. The default is windows-1252 for text, and the system's for names.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, EncodingName]
    public string? Encoding { get; set; }

    /// <summary>Null if none was given.</summary>
    protected SampleSheet? ReadSheet(ReadOptions options, WorkContext work)
    {
        if (SampleSheet is null)
        {
            RefuseParameters(
                "a call without -SampleSheet",
                nameof(ClassColumn),
                nameof(SampleColumn),
                nameof(KeyColumn)
            );
            return null;
        }

        return Core.Formats.SampleSheet.Read(
            this.FullPath(SampleSheet),
            options,
            work,
            new(ClassColumn, SampleColumn, KeyColumn)
        );
    }
}
