using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Reports.Workbench;

/// <summary>Every form that the page offers. A page can name nothing else.</summary>
internal sealed class FormCatalog
{
    public FormCatalog(CommandHelp help)
    {
        Type[] newest =
        [
            .. StepCatalog.Types.Select(type => StepCatalog.Find(StepCatalog.NameOf(type).Name)).Distinct(),
        ];
        Form[] FormsOf(IEnumerable<Type> types) => [.. types.Select(type => new Form(type, help))];

        // A built-in step without a command only results from fitting another.
        var steps = FormsOf(
            newest.Where(type => type.IsAssignableTo(typeof(IStep)) && !StepCatalog.FollowsTable(type))
        );
        Steps = InOrder(steps.Where(form => form.Command is not null || PlugIns.IsPlugIn(StepCatalog.Find(form.Name))));
        Learners = InOrder(FormsOf(newest.Where(type => type.IsAssignableTo(typeof(Learner)))));
        Schemes = FormsOf([typeof(Folds), typeof(LeaveOneOut), typeof(RandomSplits)]);
        Clusterings = FormsOf([typeof(Clustering)]);
    }

    public IReadOnlyList<Form> Steps { get; }

    public IReadOnlyList<Form> Learners { get; }

    public IReadOnlyList<Form> Schemes { get; }

    public IReadOnlyList<Form> Clusterings { get; }

    public static T Create<T>(IReadOnlyList<Form> forms, FilledForm? filled) =>
        (T)Find(forms, filled?.Form).Create(filled!.Values);

    /// <summary>The requests of a recipe, as filled-in forms.</summary>
    public FilledForm[] Fill(Recipe recipe) =>
        [.. recipe.Steps.Select(step => Find(Steps, step.Name).Fill(step.Request))];

    private static Form Find(IReadOnlyList<Form> forms, string? name) =>
        forms.FirstOrDefault(form => form.Name == name)
        ?? throw new MsToolsException(ErrorKind.NotFound, $"The workbench has no form for '{name}'. Leave it out.");

    /// <summary>
    /// By cmdlet, with plug-ins last. First in each group stands what its cmdlet does when given no parameter.
    /// </summary>
    private static Form[] InOrder(IEnumerable<Form> forms) =>
        [
            .. forms
                .OrderBy(form => form.Cmdlet is null)
                .ThenBy(form => Captions.PlaceOf(form.Cmdlet))
                .ThenBy(form => form.Command != form.Cmdlet)
                .ThenBy(form => form.Fields.Any(field => field.IsRequired))
                .ThenBy(form => form.Title, StringComparer.OrdinalIgnoreCase),
        ];
}
