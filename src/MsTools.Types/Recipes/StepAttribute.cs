namespace MsTools;

/// <summary>Names a built-in step or learner for files and for printing.</summary>
/// <param name="name">The name in saved files. It must never change.</param>
/// <param name="command">
/// The command that makes it, with any fixed arguments. Each constructor parameter that is not at its default is
/// appended as the cmdlet parameter of the same name. A step that only results from fitting has no command.
/// </param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StepAttribute(string name, string? command = null) : Attribute
{
    public string Name { get; } = name;

    public string? Command { get; } = command;

    /// <summary>
    /// The version of the rules by which the step fills in what the user left out. A better rule is a new record with
    /// the same name and the next version; the old record stays, so that old models keep their answers. Where the
    /// parameters stay the same, one record can hold both versions, as an IRevisedStep.
    /// </summary>
    public int Version { get; init; } = 1;
}
