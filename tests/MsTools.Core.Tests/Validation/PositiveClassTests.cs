using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Validating;

public class PositiveClassTests
{
    [Theory]
    [InlineData("cancer", "control")]
    [InlineData("cancer", "non-cancer")]
    [InlineData("MRSA", "nonMRSA")]
    [InlineData("carbapenemase", "no carbapenemase")]
    [InlineData("infected", "uninfected")]
    [InlineData("Disease", "Healthy_control")]
    [InlineData("mutant", "wild type")]
    [InlineData("ESBL+", "ESBL-")]
    [InlineData("R", "S")]
    [InlineData("non-susceptible", "Susceptible")]
    [InlineData("unhealthy", "healthy")]
    [InlineData("S. aureus", "E. coli")]
    [InlineData("Nocardia", "Bacillus")]
    [InlineData("1", "0")]
    public void Of_two_classes_the_finding_is_the_one_not_named_like_a_control(string finding, string other) =>
        Assert.Equal(
            finding,
            PositiveClass.Of([.. new[] { finding, other }.Order(StringComparer.Ordinal)], given: null)
        );
}
