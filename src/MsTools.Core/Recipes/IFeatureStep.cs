namespace MsTools.Core.Recipes;

/// <summary>A request whose fit is an <see cref="IFeatureStep"/>. Only table steps can follow it.</summary>
public interface IFeatureRequest : ISetStep;

/// <summary>Turns a spectrum into one row of a feature table.</summary>
public interface IFeatureStep : IStep
{
    ValueList<FeatureColumn> Columns { get; }

    double[] Measure(Spectrum spectrum);
}
