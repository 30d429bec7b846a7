using MsTools.Core.Recipes;

namespace MsTools.Core.Features;

/// <summary>
/// Takes a feature table through the steps that follow it. The table keeps its values from before them, so that a
/// validation can go back and fit them anew even where there are no spectra.
/// </summary>
public static class TableSteps
{
    /// <summary>Runs the steps. One without fitted values is fitted on the rows that reach it.</summary>
    /// <param name="onFault">Hears of each row that a step fails on, which is left out. The default warns.</param>
    public static FeatureTable Run(
        IEnumerable<RecipeStep> steps,
        FeatureTable table,
        WorkContext work,
        Action<FeatureRow, MsToolsException>? onFault = null
    )
    {
        onFault ??= (row, fault) => work.Warn("lost row", $"'{row.Name}' was left out: {fault.Message}");
        foreach (var step in steps)
        {
            table = Apply(step.Action is null ? Fit(step, table, work) : step, table, work, onFault);
        }

        return table;
    }

    /// <summary>The table as it was before any of its table steps, with its present rows and labels.</summary>
    public static FeatureTable Undo(FeatureTable table) =>
        table.MeasuredColumns is not { } columns
            ? table
            : table with
            {
                Rows = [.. table.Rows.Select(row => row with { Values = row.MeasuredValues!, MeasuredValues = null })],
                Columns = columns,
                MeasuredColumns = null,
                Recipe = RecipeMatch.BeforeTableSteps(table.Recipe),
            };

    /// <summary>The table steps of a fitted recipe that a table has not had yet. Refuses one that had others.</summary>
    public static IEnumerable<RecipeStep> Remaining(Recipe recipe, FeatureTable table, string owner)
    {
        var wanted = new Recipe(RecipeMatch.TableSteps(recipe));
        var had = new Recipe(RecipeMatch.TableSteps(table.Recipe));
        return RecipeMatch.DifferenceFromStart(had, wanted, owner) is { } difference
            ? throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                $"The table has had other steps since it was made or read. {difference} "
                    + $"Give {owner} the table without them: it runs its own."
            )
            : wanted.Steps.Skip(had.Steps.Count);
    }

    /// <summary>The columns in which a fitted recipe ends, or null if none of its steps names them.</summary>
    public static ValueList<FeatureColumn>? FinalColumns(Recipe recipe) =>
        recipe
            .Steps.Select(step => (step.Action as ITableStep)?.Columns ?? (step.Action as IFeatureStep)?.Columns)
            .LastOrDefault(columns => columns is not null);

    /// <summary>The columns that the table steps of a recipe need, or null if that is not settled.</summary>
    public static ValueList<FeatureColumn>? NeededColumns(Recipe recipe) =>
        (RecipeMatch.TableSteps(recipe).FirstOrDefault(step => step.NeedsSet)?.Action as ITableStep)?.Columns;

    /// <summary>Whether the recipe cuts its table down to some of the features.</summary>
    public static bool Selects(Recipe recipe) => recipe.Steps.Any(step => step.Request is FeatureChoice);

    /// <summary>Whether the recipe changes the values of its table.</summary>
    public static bool Rescales(Recipe recipe) =>
        recipe.Steps.Any(step => step.Request is TableTransformation or TableNormalization);

    private static RecipeStep Fit(RecipeStep step, FeatureTable table, WorkContext work) =>
        table.Rows.Count == 0 || table.Columns.Count == 0
            ? throw new MsToolsException($"The table is empty, so '{step.Command}' cannot run. Check how it was made.")
            : StepCatalog.Entry(step.Request, ((ITableRequest)step.Request).Fit(table, work));

    private static FeatureTable Apply(
        RecipeStep step,
        FeatureTable table,
        WorkContext work,
        Action<FeatureRow, MsToolsException> onFault
    )
    {
        (step.Action as TableTransformation)?.CheckScale(table, work);
        var map = new RowMap([step], table.Columns, "the recipe");
        var results = work.Map("Processing rows", table.Rows.Count, index => Attempt(map, table.Rows[index]));
        foreach (var (row, fault) in results.Where(result => result.Fault is not null))
        {
            onFault(row, fault!);
        }

        ValueList<FeatureRow> rows = [.. results.Where(result => result.Fault is null).Select(result => result.Row)];
        if (rows.Count == 0 && results is [var first, ..])
        {
            throw new MsToolsException(
                $"No row came through '{step.Command}'. {first.Row.Name}: {first.Fault!.Message}"
            );
        }

        return table with
        {
            Rows = rows,
            Columns = map.Columns,
            MeasuredColumns = table.MeasuredColumns ?? table.Columns,
            Recipe = table.Recipe.Then(step),
        };
    }

    private static (FeatureRow Row, MsToolsException? Fault) Attempt(RowMap map, FeatureRow row)
    {
        try
        {
            var values = map.Apply(row.Values);
            return (row with { Values = values, MeasuredValues = row.MeasuredValues ?? row.Values }, null);
        }
        catch (MsToolsException fault)
        {
            return (row, fault);
        }
    }
}
