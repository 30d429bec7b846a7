using System.Collections;
using System.Reflection;

namespace MsTools.Commands;

/// <summary>
/// Tells a listing of files, which soon ends, from a source that may pause for hours. Only behind a listing may a
/// cmdlet keep several files in work, because it can write their results only while PowerShell calls it.
/// </summary>
internal static class FileListing
{
    private static readonly string[] Commands =
    [
        "Get-ChildItem",
        "Get-Item",
        "Resolve-Path",
        "Where-Object",
        "Sort-Object",
        "Select-Object",
    ];

    /// <summary>
    /// PowerShell has no public view of a running pipeline. Should its private one change, the answer is no, which
    /// costs only speed.
    /// </summary>
    public static bool Feeds(PSCmdlet cmdlet)
    {
        if (Member(Member(cmdlet.CommandRuntime, "PipelineProcessor"), "Commands") is not IEnumerable pipeline)
        {
            return false;
        }

        var upstream = pipeline.Cast<object>().Take(cmdlet.MyInvocation.PipelinePosition - 1).ToList();
        return upstream.Count > 0 && upstream.TrueForAll(ListsFiles);
    }

    private static bool ListsFiles(object command) =>
        Member(command, "CommandInfo") is CmdletInfo info && Commands.Contains(info.Name);

    private static object? Member(object? owner, string name) =>
        owner
            ?.GetType()
            .GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            ?.GetValue(owner);
}
