namespace MsTools.Core.Tests.Storage;

public class FingerprintTests
{
    // Saved models know their training spectra by these numbers.
    [Fact]
    public void The_fingerprint_of_a_spectrum_never_changes() =>
        Assert.Equal(7689552451591050867, new Spectrum("any", [1, 2, 3, 4, 5], [5, 4, 3, 2, 1]).Origin.Fingerprint);
}
