using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Writes 5.4 as <c>control</c>.</summary>
internal sealed partial class ControlWriter(EacXml xml)
{
    private static readonly string[] Statuses =
    [
        "new",
        "revised",
        "derived",
        "cancelled",
        "deleted",
        "deletedSplit",
        "deletedReplaced",
        "deletedMerged",
    ];

    private readonly ProseWriter prose = new(xml);

    /// <summary>The ID by which names refer to a rule in 2.0. It holds the key, as many records may share one document.</summary>
    public static string RuleId(string key, string rule) =>
        FormattableString.Invariant($"rule-{(uint)Linking.Keys.Hash(rule):x8}-{EacXml.Token(key)}");

    public XElement Write(AuthorityRecord record)
    {
        var id = Xml.SourceElement.Tidy(record.RecordId) ?? xml.Key;
        var written = xml.Two ? id : EacXml.Token(id);
        var others = record
            .OtherRecordIds.Concat(written == id ? [] : [new(id, ControlArea.ExactRecordId)])
            .Select(other => xml.Text("otherRecordId", other.Value, xml.LocalType(other.Scheme)));

        // Only a private record may say inProcess, and a deleted status is written only where it is meant.
        var isStandard =
            Statuses.Contains(record.StatusText)
            && (record.StatusText is "new" or "derived" || Terms.Vocabulary.Status(record.StatusText) == record.Status);
        var status = isStandard
            ? record.StatusText
            : record.Status switch
            {
                RecordStatus.Revised => "revised",
                RecordStatus.Deleted => "deleted",
                _ => "new",
            };
        var publication = record switch
        {
            { Visibility: Visibility.Private } => "inProcess",
            { Status: RecordStatus.Final } => "approved",
            _ => null,
        };
        var implied =
            (record.Status == RecordStatus.Draft) == (publication == "inProcess")
            || record.Status is not (RecordStatus.Draft or RecordStatus.Final);
        XElement?[] local =
        [
            Local("status", (isStandard ? null : record.StatusText) ?? (implied ? null : record.Status?.Spelled())),
            Local("detailLevel", record.LevelOfDetailText ?? (xml.Two ? null : record.LevelOfDetail?.Spelled())),
        ];
        var declarations = record.Languages.Select(Language).Concat(Rules(record));
        var history = xml.Element("maintenanceHistory", record.MaintenanceEvents.DefaultIfEmpty(new()).Select(Event));
        var sources = xml.Wrap("sources", record.Sources.Select(Source));
        return xml.Two
            ? xml.Element(
                "control",
                EacXml.Attribute("maintenanceStatus", status),
                EacXml.Attribute("publicationStatus", publication),
                EacXml.Attribute(
                    "detailLevel",
                    record.LevelOfDetail switch
                    {
                        LevelOfDetail.Partial => "basic",
                        LevelOfDetail.Full => "extended",
                        var level => level?.Spelled(),
                    }
                ),
                EacXml.Attribute("languageEncoding", "ietf-bcp-47"),
                xml.Text("recordId", written),
                Agency(record),
                history,
                sources,
                declarations,
                local,
                others
            )
            : xml.Element(
                "control",
                xml.Text("recordId", written),
                others,
                xml.Text("maintenanceStatus", status),
                xml.Text("publicationStatus", publication),
                Agency(record),
                declarations,
                local,
                history,
                sources
            );
    }

    [GeneratedRegex(@"^([A-Z]{2}|[a-zA-Z]|[a-zA-Z]{3,4})-[a-zA-Z0-9:/\-]{1,11}$")]
    private static partial Regex Isil();

    [GeneratedRegex(@"^(1[0-9]|20)[0-9]{2}(-(0[1-9]|1[0-2])(-[0-3][0-9])?)?$")]
    private static partial Regex PlainDate();

    private XElement? Local(string type, string? term) =>
        xml.Text("term", term) is { } element ? xml.Element("localControl", xml.LocalType(type), element) : null;

    private XElement Agency(AuthorityRecord record)
    {
        var codes = record.Institutions.Select(each => each.Code).OfType<string>().ToList();
        var code = codes.Count > 0 && (xml.Two || Isil().IsMatch(codes[0])) ? xml.Text("agencyCode", codes[0]) : null;
        var others = codes
            .Skip(code is null ? 0 : 1)
            .Select(other => xml.Text("otherAgencyCode", other, xml.LocalType("local")));
        var names = record
            .Institutions.Select(each => xml.Text("agencyName", each.Name))
            .OfType<XElement>()
            .DefaultIfEmpty(xml.Two && code is not null ? null : xml.Element("agencyName"));
        var notes = record.MaintenanceNotes is [var first, ..]
            ? first with
            {
                Blocks = [.. record.MaintenanceNotes.SelectMany(note => note.Blocks)],
            }
            : null;
        return xml.Element(
            "maintenanceAgency",
            code,
            xml.Two ? names.Concat(others) : others.Concat(names),
            prose.Note(notes)
        );
    }

    private XElement Language(LanguageUse use) =>
        xml.Two
            ? xml.Element(
                "languageDeclaration",
                EacXml.Attribute("languageCode", Terms.LanguageCodes.ToTag(use.Language) ?? "und"),
                EacXml.Attribute("scriptCode", EacXml.ScriptCode(use.Script)),
                prose.Note(use.Note, use.LanguageText, use.ScriptText)
            )
            : xml.Element(
                "languageDeclaration",
                xml.Element(
                    "language",
                    EacXml.Attribute("languageCode", EacXml.LanguageCode(use.Language)),
                    EacXml.Clean(use.LanguageText ?? "")
                ),
                xml.Element(
                    "script",
                    EacXml.Attribute("scriptCode", EacXml.ScriptCode(use.Script) ?? "Zyyy"),
                    EacXml.Clean(use.ScriptText ?? "")
                ),
                prose.Note(use.Note)
            );

    private IEnumerable<XElement> Rules(AuthorityRecord record)
    {
        // In 2.0 a name can cite only a rule that is declared.
        var cited = xml.Two ? record.AllNames.SelectMany(name => name.Rules).Distinct().ToList() : [];
        var undeclared = cited
            .Except(record.Rules.Select(rule => rule.Abbreviation ?? rule.Text))
            .Select(name => new Citation { Text = name });
        foreach (var rule in record.Rules.Concat(undeclared).ToList())
        {
            var id = (rule.Abbreviation ?? rule.Text) is { } name && cited.Remove(name) ? RuleId(xml.Key, name) : null;
            yield return xml.Two
                ? xml.Element(
                    "conventionDeclaration",
                    EacXml.Attribute("id", id),
                    xml.Citation(rule),
                    xml.Text("shortCode", rule.Abbreviation),
                    prose.Note(rule.Note)
                )
                : xml.Element(
                    "conventionDeclaration",
                    xml.Text("abbreviation", rule.Abbreviation),
                    xml.Citation(rule),
                    prose.Note(rule.Note)
                );
        }
    }

    private XElement Source(Citation source) =>
        xml.Two
            ? xml.Element("source", xml.Citation(source), prose.Note(source.Note, source.Abbreviation))
            : xml.Element(
                "source",
                xml.Link(source.Url),
                xml.Text("sourceEntry", source.Text, xml.Language(source.Language)),
                prose.Note(source.Note, source.Abbreviation)
            );

    private XElement Event(MaintenanceEvent done)
    {
        var standard = done.Date?.Edtf is { } edtf && PlainDate().IsMatch(edtf) ? edtf : null;
        var time = xml.Element(
            "eventDateTime",
            EacXml.Attribute("standardDateTime", standard),
            EacXml.Clean(done.Date?.Text ?? "")
        );
        var agentType = done.AgentType is "human" or "machine" ? done.AgentType : "unknown";
        var agent = xml.Element(
            "agent",
            xml.Two ? EacXml.Attribute("agentType", agentType) : null,
            EacXml.Clean(done.Agent ?? "")
        );
        var descriptions = (done.Description ?? "")
            .Split('\n')
            .Append(done.AgentType == agentType ? null : done.AgentType)
            .Select(line => xml.Text("eventDescription", line));
        return xml.Two
            ? xml.Element(
                "maintenanceEvent",
                EacXml.Attribute("maintenanceEventType", done.Type.Spelled()),
                agent,
                time,
                descriptions
            )
            : xml.Element(
                "maintenanceEvent",
                xml.Text("eventType", done.Type.Spelled()),
                time,
                xml.Text("agentType", agentType),
                agent,
                descriptions
            );
    }
}
