using System.Globalization;
using System.Net;

namespace Isaar.Api.Reconciliation;

/// <summary>An agent at a glance: as a flyout beside a suggestion, and as a page for a frame.</summary>
internal static class Preview
{
    private const int LongestHistory = 300;

    public static string Flyout(Agent agent, string address)
    {
        var history = new StringInfo(agent.Record.History is [var first, ..] ? first.Text : "");
        return $"""
            <div style="font: 14px/1.4 system-ui, sans-serif; margin: 8px">
            <a href="{WebUtility.HtmlEncode(address)}" target="_blank" rel="noopener"><b>{WebUtility.HtmlEncode(
                agent.Node.Name
            )}</b></a>
            <div>{WebUtility.HtmlEncode(agent.Summary)}</div>
            <p>{WebUtility.HtmlEncode(
                history.LengthInTextElements > LongestHistory
                    ? history.SubstringByTextElements(0, LongestHistory) + "…"
                    : history.String
            )}</p>
            </div>
            """;
    }

    public static string Page(Agent agent, string address) =>
        $"""
            <!DOCTYPE html>
            <meta charset="utf-8"><title>{WebUtility.HtmlEncode(agent.Node.Name)}</title>
            <body style="margin: 0">
            {Flyout(agent, address)}
            """;
}
