using System.Collections;
using System.Management.Automation.Language;
using System.Reflection;

namespace MsTools.Commands;

/// <summary>What a cmdlet can know of the other commands in its pipeline.</summary>
internal static class Pipeline
{
    private static readonly string[] Listing =
    [
        "Get-ChildItem",
        "Get-Item",
        "Resolve-Path",
        "Where-Object",
        "Sort-Object",
        "Select-Object",
    ];

    private static readonly string[] Passing =
    [
        "ForEach-Object",
        "Where-Object",
        "Select-Object",
        "Add-Member",
        "ConvertTo-Csv",
        "Tee-Object",
        "Out-Null",
        "Out-Host",
        "Out-Default",
    ];

    private static readonly string[] ShowingParameters = ["OutVariable", "PipelineVariable", "OutBuffer"];
    private static readonly string[] PassingVerbs = ["Write", "Format"];
    private static readonly string[] HoldingParameters = ["Last", "SkipLast", "Unique", "Parallel", "Wait", "End"];

    /// <summary>
    /// Tells a listing of files, which soon ends, from a source that may pause for hours. Only behind a listing may a
    /// cmdlet keep several files in work, because it can write their results only while PowerShell calls it.
    /// </summary>
    public static bool ListsFilesFor(PSCmdlet cmdlet)
    {
        var before = Processors(cmdlet).Take(cmdlet.MyInvocation.PipelinePosition - 1).Select(InvocationOf).ToList();
        return before.Count > 0
            && before.TrueForAll(call => call?.MyCommand is CmdletInfo info && Listing.Contains(info.Name));
    }

    /// <summary>The commands that a cmdlet's output flows through, also outside its function or script.</summary>
    public static IEnumerable<InvocationInfo> Downstream(PSCmdlet cmdlet)
    {
        for (var next = ReaderOf(cmdlet); next is not null; next = ReaderOf(next))
        {
            if (InvocationOf(next) is { } call)
            {
                yield return call;
            }
        }
    }

    /// <summary>The next command of the pipeline, unless what the cmdlet writes also goes into a variable.</summary>
    public static object? OnlyReaderOf(PSCmdlet cmdlet) =>
        ShowingParameters.Any(cmdlet.MyInvocation.BoundParameters.ContainsKey)
            ? null
            : Member(Processors(cmdlet).ElementAtOrDefault(cmdlet.MyInvocation.PipelinePosition), "Command");

    public static bool IsRehearsal(InvocationInfo call) =>
        call.BoundParameters.TryGetValue("WhatIf", out var given) && LanguagePrimitives.IsTrue(given);

    /// <summary>Whether a command that is not ours may return before it has dealt with its input.</summary>
    public static bool MayHoldUnseen(InvocationInfo call) =>
        call.MyCommand switch
        {
            _ when Buffers(call) => true,
            CmdletInfo info when info.ImplementingType.IsSubclassOf(typeof(MsToolsCommand)) => false,
            CmdletInfo info when Passing.Contains(info.Name) || PassingVerbs.Contains(info.Verb) =>
                HoldingParameters.Any(call.BoundParameters.ContainsKey) || HasSeveralBlocks(call),
            { ModuleName: "Pester" } => false,
            FunctionInfo function => HasEnd(function.ScriptBlock),
            ScriptInfo script => HasEnd(script.ScriptBlock),
            ExternalScriptInfo script => HasEnd(script.ScriptBlock),
            _ => true,
        };

    public static bool Buffers(InvocationInfo call) => call.BoundParameters.ContainsKey("OutBuffer");

    // ForEach-Object takes the last of three blocks for its end.
    private static bool HasSeveralBlocks(InvocationInfo call) => call.BoundParameters.ContainsKey("RemainingScripts");

    private static bool HasEnd(ScriptBlock script) =>
        (script.Ast as ScriptBlockAst ?? (script.Ast as FunctionDefinitionAst)?.Body)?.EndBlock?.Statements.Count > 0;

    // PowerShell has no public view of a running pipeline. Should its private one change, no command is known, which
    // costs speed and a warning. The tests would show it.
    private static IEnumerable<object> Processors(PSCmdlet cmdlet) =>
        Member(Member(cmdlet.CommandRuntime, "PipelineProcessor"), "Commands") is IEnumerable commands
            ? commands.Cast<object>()
            : [];

    private static object? ReaderOf(object writer) =>
        Member(Member(Member(writer, "CommandRuntime"), "OutputPipe"), "DownstreamCmdlet");

    private static InvocationInfo? InvocationOf(object processor) =>
        Member(Member(processor, "Command"), "MyInvocation") as InvocationInfo;

    private static object? Member(object? owner, string name) =>
        owner
            ?.GetType()
            .GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            ?.GetValue(owner);
}
