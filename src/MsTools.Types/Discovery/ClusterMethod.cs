namespace MsTools;

/// <summary>How clusters are formed. The first three are hierarchical, and give a tree.</summary>
public enum ClusterMethod
{
    Average,
    Complete,
    Ward,
    KMeans,
    KMedoids,
}
