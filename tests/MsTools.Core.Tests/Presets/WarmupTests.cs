using MsTools.Core.Presets;

namespace MsTools.Core.Tests.Presets;

public class WarmupTests
{
    // Nothing waits for the warm-up, so a failure would show only as a slower start.
    [Fact]
    public void It_gets_through_every_step() => Assert.Contains(Warmup.Run().Spectrum.Peaks, peak => peak.Mz == 2050);

    [Fact]
    public void It_has_the_name_by_which_the_loader_calls_it() =>
        Assert.NotNull(typeof(Warmup).Assembly.GetType("MsTools.Core.Presets.Warmup")?.GetMethod("Run"));
}
