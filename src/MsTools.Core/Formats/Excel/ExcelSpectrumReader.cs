namespace MsTools.Core.Formats;

/// <summary>Reads the spectra on each worksheet. Sheets that hold something else are passed over.</summary>
internal sealed class ExcelSpectrumReader : ISpectrumReader
{
    public string Format => "Excel";

    public bool Recognizes(InputFile file) => Workbook.Recognizes(file);

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        var hasAny = false;
        foreach (var sheet in Workbook.Sheets(file, options))
        {
            foreach (var (index, spectrum) in SpectraOn(sheet, options).Index())
            {
                hasAny = true;
                spectrum.Warning ??= sheet.CellWarning;
                spectrum.Note("Sheet", sheet.SheetName);
                spectrum.Title = index == 0 ? sheet.SheetName : null;
                yield return spectrum;
            }
        }

        if (!hasAny)
        {
            throw FileFaults.NotASpectrum("a workbook without m/z and intensity");
        }
    }

    private static IEnumerable<RawSpectrum> SpectraOn(Table sheet, ReadOptions options)
    {
        try
        {
            return SpectrumTable.Read(sheet, options);
        }
        catch (MsToolsException fault)
        {
            return fault.IsNotASpectrum()
                ? []
                :
                [
                    new()
                    {
                        Decode = () => throw (sheet.SheetName is null ? fault : fault.In($"sheet '{sheet.SheetName}'")),
                    },
                ];
        }
    }
}
