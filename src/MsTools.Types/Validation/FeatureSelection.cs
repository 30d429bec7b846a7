namespace MsTools;

/// <summary>How steadily the models of a validation rest on one feature.</summary>
public sealed record FeatureSelection
{
    internal FeatureSelection(FeatureColumn column, double frequency)
    {
        Name = column.Name;
        Mz = column.Mz;
        Frequency = frequency;
    }

    public string Name { get; }

    public double? Mz { get; }

    /// <summary>The share of the splits whose model had it among its leading features.</summary>
    public double Frequency { get; }

    public override string ToString() => $"{Name}={DisplayText.Of(Frequency)}";
}
