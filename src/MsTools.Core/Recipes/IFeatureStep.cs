namespace MsTools.Core.Recipes;

/// <summary>A request whose fit is an <see cref="IFeatureStep"/>. It can only be the last step of a recipe.</summary>
public interface IFeatureRequest : ISetStep;

/// <summary>Turns a spectrum into one row of a feature table.</summary>
public interface IFeatureStep : IStep
{
    ValueList<FeatureColumn> Columns { get; }

    double[] Measure(Spectrum spectrum);
}
