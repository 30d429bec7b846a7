namespace MsTools;

/// <summary>What kind of answer a library gives.</summary>
public enum LibraryVerdict
{
    /// <summary>It is one class, which PredictedClass names.</summary>
    Identified,

    /// <summary>Its group, such as the genus, is clear, and its class is not.</summary>
    Group,

    /// <summary>Several classes fit about equally well.</summary>
    Ambiguous,

    /// <summary>It has the peaks of several classes, which Components names.</summary>
    Mixture,

    /// <summary>It is nothing that the library knows or, if NeedsRepeat is set, too poor to tell.</summary>
    Unknown,
}
