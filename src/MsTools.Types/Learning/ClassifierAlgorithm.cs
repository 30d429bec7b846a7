namespace MsTools;

/// <summary>The standard classifiers that serve as baselines.</summary>
public enum ClassifierAlgorithm
{
    /// <summary>Multinomial logistic regression with a ridge penalty.</summary>
    Logistic,

    /// <summary>A linear support vector machine for each class against the rest.</summary>
    Svm,

    NearestNeighbor,

    /// <summary>One classification tree.</summary>
    Tree,
}
