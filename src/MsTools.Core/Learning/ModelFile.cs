using System.Text.Json;
using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Storage;

namespace MsTools.Core.Learning;

/// <summary>Saves and loads models. The learner that a file names decides which kind of model it holds.</summary>
public static class ModelFile
{
    // A member that a released version lacks must be nullable, or be supplied by a migration here.
    private static readonly SavedFile File = new("model", 2, HasChecksum: true) { Migrations = [] };

    public static void Save(SpectrumModel model, string path, bool replace) => File.Save<object>(model, path, replace);

    public static SpectrumModel Load(string path) => File.Load(path, Read);

    public static void Write(SpectrumModel model, Stream stream) => File.Write<object>(model, stream);

    public static SpectrumModel Read(Stream stream) => File.Read(stream, Read);

    /// <summary>Refuses a loaded model that could not work.</summary>
    public static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw SavedJson.Damaged($"Its {what} do not fit the rest of the model.");
        }
    }

    private static SpectrumModel Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("learner", out var saved))
        {
            throw SavedJson.Damaged("It names no learner.");
        }

        var learner = (Learner)SavedJson.Read<ILearner>(saved);
        var model = (SpectrumModel)SavedJson.Read(json, learner.ModelType());

        var hasTargets = model.Classes.Count > 0 || Outcomes.Of(model) is not null;
        Require(hasTargets && model.Classes.Distinct().Count() == model.Classes.Count, "classes");
        Require(model.Recipe.IsFitted, "fitted values");
        Require(model.Threshold is >= 0 and <= 1, "thresholds");
        if (TableSteps.FinalColumns(model.Recipe) is { } columns)
        {
            Require(!learner.ReadsTables() || columns.Equals(model.Columns), "columns");
        }
        else
        {
            Require(!model.TakesSpectra || model.Columns.All(column => column.Mz is not null), "columns");
        }

        Require(model.Sketch is null || Familiarity.IsSound(model.Sketch, model.Columns.Count), "sketched rows");
        learner.Check(model);
        return model;
    }
}
