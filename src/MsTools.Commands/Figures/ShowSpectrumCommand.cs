using System.ComponentModel;
using System.Diagnostics;
using MsTools.Reports.Workbench;

namespace MsTools.Commands;

/// <summary>Opens spectra in the browser, where you build a recipe and see what each step does.</summary>
/// <remarks>
/// <para>On the page you browse the spectra, add, reorder and remove steps, registered plug-ins included, and edit
/// their parameters while the spectrum and its peaks are redrawn. You can validate a learner or cluster the spectra,
/// and read the report. You leave with the recipe as a file or as a pipeline.</para>
/// <para>The command waits until you press Done or close the page, and then returns the recipe. Ctrl+C stops it without
/// one. The recipe starts with any steps that the spectra had before, and holds no fitted values.</para>
/// <para>The page is served to this computer only, under a random address, and nothing leaves the computer.</para>
/// </remarks>
/// <example>
/// <code>
/// $recipe = $spectra | Show-Spectrum
/// $spectra | Invoke-SpectrumRecipe $recipe
/// </code>
/// <para>Builds a recipe in the browser, and then runs it.</para>
/// </example>
/// <example>
/// <code>$spectra | Show-Spectrum MaldiQuant -NoBrowser</code>
/// <para>Starts from a built-in recipe, and prints the address for you to open.</para>
/// </example>
[Cmdlet(VerbsCommon.Show, "Spectrum"), OutputType(typeof(Recipe))]
public sealed class ShowSpectrumCommand : SpectrumSetCommand
{
    private static readonly string[] DesktopVariables = ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"];

    private WorkbenchOptions options = new();

    /// <summary>
    /// The steps to start with: a recipe, the name of a built-in one, the path of a saved one, or a model that carries
    /// one.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNull, ArgumentCompleter(typeof(RecipeNameCompleter))]
    public object? Recipe { get; set; }

    /// <summary>Prints the address instead of opening it.</summary>
    [Parameter]
    public SwitchParameter NoBrowser { get; set; }

    /// <summary>The port to listen on, such as one that SSH forwards. The default is any that is free.</summary>
    [Parameter, ValidateRange(1024, 65535)]
    public int Port { get; set; }

    /// <summary>
    /// Ends once no page has been open for so long. By default it waits for the first page without end, and ends four
    /// seconds after the last is closed.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1e6)]
    public double? IdleSeconds { get; set; }

    // Without a desktop, Linux would start a text browser in the terminal that this command holds.
    private static bool HasDesktop =>
        !OperatingSystem.IsLinux()
        || DesktopVariables.Any(name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));

    protected override void Begin() =>
        options = new()
        {
            Recipe = Recipe is null ? MsTools.Recipe.Empty : this.RecipeOf(Recipe),
            Port = Port,
            Patience = IdleSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            HelpFile = Path.Combine(
                Path.GetDirectoryName(GetType().Assembly.Location)!,
                "..",
                "en-US",
                "MsTools.Commands.dll-Help.xml"
            ),
            Host = $"PowerShell {Host.Version}",
        };

    protected override void Complete(IReadOnlyList<Spectrum> spectra)
    {
        Recipe recipe;
        using (
            var session = new WorkbenchSession(
                spectra,
                options,
                Work with
                {
                    OnWarning = warning => WriteWarning(warning.Text),
                }
            )
        )
        {
            var isOpen = !NoBrowser && HasDesktop && TryOpen(session.Address);
            var lead = isOpen ? "The workbench is open at" : "Open the workbench at";
            var message =
                $"{lead} {session.Address}{Environment.NewLine}Press Done there, or close the page, to get the recipe. "
                + "Ctrl+C stops without it.";
            WriteInformation(new HostInformationMessage { Message = message }, ["PSHOST"]);
            recipe = session.Run();
        }

        WriteResult(recipe);
    }

    private static bool TryOpen(Uri address)
    {
        try
        {
            System
                .Diagnostics.Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })
                ?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
