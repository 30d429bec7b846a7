namespace MsTools;

/// <summary>How much one feature matters to a model. The scale is the model's own; higher is more.</summary>
public sealed record FeatureImportance
{
    internal FeatureImportance(FeatureColumn column, double score)
    {
        Name = column.Name;
        Mz = column.Mz;
        Score = score;
    }

    public string Name { get; }

    public double? Mz { get; }

    public double Score { get; }

    public override string ToString() => $"{Name}={DisplayText.Of(Score)}";
}
