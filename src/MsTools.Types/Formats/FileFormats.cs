namespace MsTools;

/// <summary>The formats in which spectra can be written.</summary>
public enum SpectrumFormat
{
    MzML,
    Csv,
    Tsv,
}

/// <summary>The formats in which a feature table can be written.</summary>
public enum FeatureTableFormat
{
    Csv,
    Tsv,
    Arff,
    Xlsx,
}

/// <summary>How a table holds its spectra.</summary>
public enum TableLayout
{
    /// <summary>One spectrum: a column of m/z and one of intensities. Further columns are ignored.</summary>
    OneSpectrum,

    /// <summary>The first column is m/z, and each other column is a spectrum.</summary>
    ByColumn,

    /// <summary>The first row is m/z, and each other row is a spectrum.</summary>
    ByRow,
}

/// <summary>The formats of Export-SpectrumResult.</summary>
public enum ResultFormat
{
    Csv,
    Tsv,
    Xlsx,
}
