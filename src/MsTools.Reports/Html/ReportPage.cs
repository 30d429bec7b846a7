using System.Globalization;
using System.Runtime.InteropServices;
using MsTools.Reports.Figures;
using MsTools.Reports.Pages;
using static MsTools.Reports.Html.HtmlPage;

namespace MsTools.Reports.Html;

/// <summary>
/// Writes reports as one page: all results and warnings first, then figures, tables, recipes and versions.
/// </summary>
public static class ReportPage
{
    // A longer table scrolls, and says how many rows it has.
    private const int MostRowsAtOnce = 30;

    /// <param name="title">Null for that of the first report.</param>
    /// <param name="host">The program that asked for the page, with its version, such as "PowerShell 7.6.0".</param>
    public static string Of(IReadOnlyList<Report> reports, string? title = null, string? host = null)
    {
        title ??= reports[0].Title;
        IEnumerable<Table> TablesOf(Report report) =>
            report.Tables.Select(table =>
                reports.Count > 1 ? table with { Title = $"{report.Title}: {table.Title}" } : table
            );
        return Around(
            title,
            string.Concat([
                $"<h1>{Encode(title)}</h1>\n",
                .. reports.Select(Lead),
                Warnings([
                    .. reports
                        .SelectMany(report => report.Warnings)
                        .DistinctBy(text => text.Replace("At training: ", "", StringComparison.Ordinal)),
                ]),
                reports.All(report => report.WorkSheet is not null) ? "<div class=\"details\">\n" : "<div>\n",
                Section("Figures", reports.SelectMany(report => report.Figures).Select(Element)),
                Section("Tables", reports.SelectMany(TablesOf).Where(table => table.Rows.Count > 0).Select(Html)),
                Section(
                    "Recipe",
                    reports
                        .SelectMany(report => report.Pipelines)
                        .Where(commands => commands.Count > 0)
                        .Select(Pipeline)
                        .Distinct()
                ),
                "</div>\n",
                Section("Versions", [Versions(host)]),
            ])
        );
    }

    private static string Section(string heading, IEnumerable<string> parts) =>
        string.Concat(parts) is { Length: > 0 } content ? $"<h2>{heading}</h2>\n{content}" : "";

    private static string Lead(Report report)
    {
        var facts = report
            .Facts.Where(fact => fact.Value is not null)
            .Select(fact => $"<div><dt>{Encode(fact.Name)}</dt><dd>{Encode(fact.Value!)}</dd></div>");
        return $"<p class=\"result\">{Encode(report.Result)}</p>\n<dl class=\"facts\">{string.Concat(facts)}</dl>\n"
            + (report.WorkSheet is null ? "" : Html(report.WorkSheet));
    }

    private static string Html(WorkSheet sheet) =>
        $"<section class=\"sheet\">\n{Element(sheet.Figure)}"
        + $"{string.Concat(sheet.Tables.Where(table => table.Rows.Count > 0).Select(Html))}</section>\n";

    private static string Warnings(string[] warnings)
    {
        var items = string.Concat(warnings.Select(warning => $"<li>{Encode(warning)}</li>"));
        return warnings.Length == 0 ? "" : $"<section class=\"warnings\"><h2>Warnings</h2><ul>{items}</ul></section>\n";
    }

    private static string Html(Table table)
    {
        var heads = table.Heads.Select(head =>
            $"<th{(head.IsNumber ? " class=\"number\"" : "")}><button type=\"button\">{Encode(head.Text)}</button></th>"
        );
        var rows = table.Rows.Select(row =>
            $"<tr{(row.IsFlagged ? " class=\"flagged\"" : "")}>{string.Concat(row.Cells.Select(Html))}</tr>\n"
        );
        var isLong = table.Rows.Count > MostRowsAtOnce;
        return $"<h3>{Encode(table.Title)}</h3>\n"
            + $"<div class=\"table{(isLong ? " long" : "")}\"><table><thead><tr>{string.Concat(heads)}</tr></thead>\n"
            + $"<tbody>\n{string.Concat(rows)}</tbody></table></div>\n"
            + (
                isLong
                    ? $"<button type=\"button\" class=\"more\">Show all {Words.Whole(table.Rows.Count)} rows</button>\n"
                    : ""
            )
            + $"<p class=\"note\">{Encode(table.Note ?? "")}</p>\n";
    }

    private static string Html(TableCell cell) =>
        cell.Value is { } value
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"<td class=\"number\" data-value=\"{value:G9}\">{Encode(cell.Text)}</td>"
            )
            : $"<td>{Encode(cell.Text)}</td>";

    private static string Pipeline(IReadOnlyList<string> commands) =>
        $"<pre>{string.Join(" |\n    ", commands.Select(Encode))}</pre>\n";

    private static string Versions(string? host)
    {
        string?[] parts =
        [
            $"MsTools {typeof(ReportPage).Assembly.GetName().Version!.ToString(3)}",
            host,
            RuntimeInformation.FrameworkDescription,
            RuntimeInformation.OSDescription,
        ];
        var time = DateTimeOffset.Now.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);
        var programs = Encode(string.Join(", ", parts.OfType<string>()));
        return $"<p class=\"note\">Written {time} by {programs}. Figures by plotly.js (MIT licence).</p>\n";
    }
}
