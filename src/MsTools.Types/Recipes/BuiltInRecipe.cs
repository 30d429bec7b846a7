namespace MsTools;

/// <summary>A published chain of steps that can be called by name.</summary>
public sealed record BuiltInRecipe
{
    internal BuiltInRecipe(string name, string description, Recipe recipe) =>
        (Name, Description, Recipe) = (name, description, recipe);

    public string Name { get; }

    public string Description { get; }

    public Recipe Recipe { get; }

    public override string ToString() => Name;
}
