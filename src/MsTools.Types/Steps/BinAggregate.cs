namespace MsTools;

/// <summary>What a bin makes of the points in it.</summary>
public enum BinAggregate
{
    Mean,
    Maximum,
    Sum,
}
