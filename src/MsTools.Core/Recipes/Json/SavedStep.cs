using System.Text.Json;
using System.Text.Json.Serialization;

namespace MsTools.Core.Recipes;

/// <summary>
/// A step or learner in a file: its registered name, never a type name, so loading runs no foreign code.
/// </summary>
internal sealed record SavedSettings(string Name, int Version, JsonElement Parameters)
{
    public static SavedSettings From(object settings)
    {
        var (name, version) = StepCatalog.NameOf(settings.GetType());
        return new(name, version, JsonSerializer.SerializeToElement(settings, settings.GetType(), SavedJson.Options));
    }

    public T Restore<T>()
    {
        var type = StepCatalog.Find(new StepName(Name, Version));
        return type.IsAssignableTo(typeof(T))
            ? (T)SavedJson.Read(Parameters, type)
            : throw SavedJson.Damaged($"'{Name}' stands where it cannot work.");
    }
}

/// <summary>One entry of a recipe in a file.</summary>
internal sealed record SavedStep(
    string Name,
    int Version,
    JsonElement Parameters,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IStep? Fitted = null
)
{
    public static SavedStep[] From(Recipe recipe) =>
        [
            .. recipe.Steps.Select(step => new SavedStep(
                step.Name,
                step.Version,
                SavedSettings.From(step.Request).Parameters,
                step.NeedsSet ? step.Action : null
            )),
        ];

    public static Recipe ToRecipe(SavedStep?[] steps)
    {
        List<RecipeStep> restored = [];
        foreach (var step in steps)
        {
            var hasTable = restored.Exists(earlier => earlier.Request is IFeatureRequest || earlier.FollowsTable);
            restored.Add(step?.Restore(hasTable) ?? throw SavedJson.Damaged($"Step {restored.Count + 1} is empty."));
        }

        return new([.. restored]);
    }

    /// <param name="hasTable">Whether the steps before it have turned the spectra into a table.</param>
    private RecipeStep Restore(bool hasTable)
    {
        var request = new SavedSettings(Name, Version, Parameters).Restore<IStep>();
        var fits = request switch
        {
            ITableRequest => Fitted is null or ITableStep { Columns: not null },
            ITableStep => Fitted is null,
            _ when hasTable => false,
            IFeatureRequest => Fitted is null or IFeatureStep,
            ISetStep => Fitted is null or ISpectrumStep or ISpectrumFilter,
            _ => Fitted is null && request is ISpectrumStep or ISpectrumFilter or IMergeStep,
        };
        return fits
            ? StepCatalog.Entry(request, Fitted, Version)
            : throw SavedJson.Damaged(
                $"The step '{Name}' stands where it cannot work, or has the fitted values of another."
            );
    }
}
