using System.Xml.Linq;

namespace MsTools.Reports.Workbench;

/// <summary>The words of Get-Help, so that a form explains itself as its cmdlet does.</summary>
internal sealed class CommandHelp
{
    private readonly Dictionary<(string Cmdlet, string? Parameter), string> texts = [];

    /// <param name="path">The module's help file. Without it the forms have no hints.</param>
    public CommandHelp(string? path)
    {
        foreach (var command in File.Exists(path) ? XElement.Load(path).Elements() : [])
        {
            var details = Child(command, "details");
            var cmdlet = Child(details, "name").Value;
            texts[(cmdlet, null)] = Child(details, "description").Value;
            foreach (var parameter in Child(command, "parameters").Elements())
            {
                texts[(cmdlet, Child(parameter, "name").Value)] = Child(parameter, "description").Value;
            }
        }
    }

    public string? Of(string? cmdlet, string? parameter = null) => texts.GetValueOrDefault((cmdlet ?? "", parameter));

    private static XElement Child(XElement parent, string name) =>
        parent.Elements().First(child => child.Name.LocalName == name);
}
