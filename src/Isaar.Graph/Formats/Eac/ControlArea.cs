using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads <c>control</c> into 5.4.</summary>
internal static class ControlArea
{
    /// <summary>The type of the <c>otherRecordId</c> that holds an identifier which the 2010 <c>recordId</c> cannot.</summary>
    public const string ExactRecordId = "isaar:recordId";

    public static AuthorityRecord Read(SourceElement root, EacContext context)
    {
        var control = root.Child("control") ?? new SourceElement("control", [], root.Line);
        var languages = control
            .All("languageDeclaration")
            .Select(declaration => Language(declaration, context))
            .Where(use => use != new LanguageUse())
            .ToValueList();
        if (
            !languages.Any(use => use.Language is not null)
            && (
                EacContext.LanguageOf(root)
                ?? EacContext.LanguageOf(root.Child("cpfDescription"))
                ?? context.Options.Language
            )
                is { } assumed
        )
        {
            languages = [new() { Language = assumed }, .. languages];
        }

        context.Language = languages.Select(use => use.Language).FirstOrDefault(tag => tag is not null);
        context.FinerEntityType = Local(control, "typeOfEntity");
        var others = IdentityArea.Identifiers(control.All("otherRecordId"));
        var recordId = control.Child("recordId")?.Text() ?? root["id"];
        var agencies = control.All("maintenanceAgency").ToList();
        var events = control
            .All("maintenanceHistory")
            .SelectMany(history => history.All("maintenanceEvent"))
            .ToLookup(each => each["id"] == "5.4.9");
        var level = control["detailLevel"];
        level = Local(control, "detailLevel", "niveau_de_detail", "levelOfDetail") ?? level;
        var record = new AuthorityRecord
        {
            RecordId = others.FirstOrDefault(id => id.Scheme == ExactRecordId)?.Value ?? recordId,
            OtherRecordIds = [.. others.Where(id => id.Scheme != ExactRecordId)],
            Institutions = [.. agencies.SelectMany(Institutions)],
            Rules =
            [
                .. control.All("conventionDeclaration").Select(rule => Reference(rule, context)).OfType<Citation>(),
            ],
            LevelOfDetail = Vocabulary.Level(level),
            LevelOfDetailText =
                level is "basic" or "extended" || level == Vocabulary.Level(level)?.Spelled() ? null : level,
            MaintenanceEvents =
            [
                .. events[false].Select(each => Event(each, context)).Where(each => each != new MaintenanceEvent()),
            ],
            Languages = languages,
            Sources =
            [
                .. control
                    .All("sources")
                    .SelectMany(sources => sources.All("source").Append(sources))
                    .Select(source => Reference(source, context))
                    .OfType<Citation>(),
            ],
            MaintenanceNotes =
            [
                .. agencies
                    .Select(agency => ProseReader.Note(agency, context))
                    .Concat(events[true].Select(each => ProseReader.Read(each.Child("eventDescription"), context)))
                    .OfType<Prose>(),
            ],
        };
        SuggestProfile(root, control, record, context);
        return WithStatus(record, control, PublicationStatus(root), context);
    }

    public static string? PublicationStatus(SourceElement? root) =>
        root?.Child("control") is { } control
            ? control["publicationStatus"] ?? control.Child("publicationStatus")?.Text()
            : null;

    private static AuthorityRecord WithStatus(
        AuthorityRecord record,
        SourceElement control,
        string? published,
        EacContext context
    )
    {
        var maintenance = control["maintenanceStatus"] ?? control.Child("maintenanceStatus")?.Text();
        var publication = Vocabulary.Status(published);
        var worded = Local(control, "status");
        var atom = context.Options.Profile == ProducerProfile.Atom;
        var status = Vocabulary.Status(worded)
            ?? Vocabulary.Status(maintenance) switch
            {
                RecordStatus.Deleted when atom => RecordStatus.Final,

                // Outside AtoM, "new" only means not yet revised.
                RecordStatus.Draft when !atom => publication,
                var stated => stated ?? publication,
            };
        if (status == RecordStatus.Deleted && worded is null)
        {
            context.Add(Severity.Warning, new Message("eac-status-deleted"), "5.4.4", control);
        }

        if (
            published is not null
            && publication != RecordStatus.Draft
            && (published, status) != ("approved", RecordStatus.Final)
        )
        {
            context.Findings.Add(Findings.NotMapped(new Message("part-publication-status", published), control.Line));
        }

        var text = worded ?? (atom && status == RecordStatus.Final ? null : maintenance);
        return record with
        {
            Status = status,
            StatusText = text == status?.Spelled() ? null : text,
            Visibility = publication == RecordStatus.Draft ? Visibility.Private : Visibility.Public,
        };
    }

    private static void SuggestProfile(
        SourceElement root,
        SourceElement control,
        AuthorityRecord record,
        EacContext context
    )
    {
        if (context.Options.Profile is not null)
        {
            return;
        }

        if (
            control
                .All("localTypeDeclaration")
                .SelectMany(declaration => declaration.All("citation"))
                .SelectMany(citation => citation.Nodes)
                .OfType<string>()
                .Any(text => text.Contains("ica-atom.org", StringComparison.Ordinal))
            || control.Child("maintenanceHistory")?.Children.Any(each => each["id"] is "5.4.6" or "5.4.9") == true
        )
        {
            context.Add(Severity.Info, new Message("eac-looks-like-atom"), null, control);
        }
        else if (
            record.MaintenanceEvents.Any(each =>
                $"{each.Agent} {each.Description}".Contains("ArchivesSpace", StringComparison.OrdinalIgnoreCase)
            ) || CitesArchivesSpace(root)
        )
        {
            context.Add(Severity.Info, new Message("eac-looks-like-archivesspace"), null, control);
        }
    }

    // It links agents by the addresses of its own pages.
    private static bool CitesArchivesSpace(SourceElement root) =>
        (root.Child("cpfDescription")?.Child("relations")?.All("cpfRelation") ?? [])
            .SelectMany(relation => relation.Attributes)
            .Any(attribute =>
                attribute.Name == "href"
                && attribute.Value.Contains("agents/", StringComparison.Ordinal)
                && attribute.Value.Split('/') is [.., "agents", "people" or "families" or "corporate_entities", _]
            );

    private static string? Local(SourceElement control, params string[] types) =>
        control
            .All("localControl")
            .FirstOrDefault(local => types.Contains(local["localType"], StringComparer.OrdinalIgnoreCase))
            ?.Child("term")
            ?.Text();

    private static IEnumerable<Institution> Institutions(SourceElement agency)
    {
        var names = agency.All("agencyName").Select(name => name.Text()).OfType<string>().ToList();
        var codes = agency
            .All("agencyCode")
            .Concat(agency.All("otherAgencyCode"))
            .Select(code => code.Text())
            .OfType<string>()
            .ToList();
        return names
            .Take(1)
            .DefaultIfEmpty()
            .Select(name => new Institution(name, codes.FirstOrDefault()))
            .Concat(names.Skip(1).Select(name => new Institution(name)))
            .Concat(codes.Skip(1).Select(code => new Institution(Code: code)))
            .Where(institution => institution != new Institution());
    }

    private static LanguageUse Language(SourceElement declaration, EacContext context)
    {
        var language = declaration.Child("language");
        var script = declaration.Child("script");
        var code = declaration["languageCode"] ?? language?["languageCode"];
        var tag = LanguageCodes.ToTag(code) ?? LanguageCodes.ToTag(language?.Text());
        return new()
        {
            Language = tag == "und" ? null : tag,
            LanguageText = language?.Text() ?? (tag is null ? code : null),
            Script = (declaration["scriptCode"] ?? script?["scriptCode"]) is { } scriptCode and not "Zyyy"
                ? scriptCode
                : null,
            ScriptText = script?.Text(),
            Note = ProseReader.Note(declaration, context),
        };
    }

    private static MaintenanceEvent Event(SourceElement element, EacContext context)
    {
        var time = element.Child("eventDateTime");
        var agent = element.Child("agent");
        var text = time?.Text();
        var standard = time?["standardDateTime"];
        var day =
            standard is { Length: > 10 } && standard[10] is 'T' or 'Z' or '+' or '-' or ' ' ? standard[..10] : standard;
        var type = element["maintenanceEventType"] ?? element.Child("eventType")?.Text();
        var known = Spelling.Parse<MaintenanceEventType>(type);
        var descriptions = element
            .All("eventDescription")
            .Select(each => each.Text())
            .Prepend(known is null ? type : null)
            .OfType<string>();
        return new()
        {
            Type = known ?? MaintenanceEventType.Unknown,
            Date = (text ?? standard) is null
                ? null
                : DateReader.Single(new DateParts(text ?? standard, day, null, null, null, null), context.Language),
            Agent = agent?.Text(),
            AgentType = (agent?["agentType"] ?? element.Child("agentType")?.Text()) is { } agentType and not "unknown"
                ? agentType
                : null,
            Description = string.Join('\n', descriptions) is { Length: > 0 } description ? description : null,
        };
    }

    private static Citation? Reference(SourceElement element, EacContext context)
    {
        var entries = element
            .Children.Where(child => child.Name is "citation" or "reference" or "sourceEntry" or "citedRange")
            .Select(EacContext.Citation)
            .OfType<Citation>()
            .ToList();
        var citation = new Citation
        {
            Text = string.Join("; ", entries.Select(entry => entry.Text).OfType<string>()) is { Length: > 0 } text
                ? text
                : element["title"] ?? element["linkTitle"],
            Url = entries.Select(entry => entry.Url).FirstOrDefault(url => url is not null)
                ?? element["href"]
                ?? element["valueURI"],
            Abbreviation = (element.Child("abbreviation") ?? element.Child("shortCode"))?.Text(),
            Language = entries.FirstOrDefault()?.Language,
            Note = ProseReader.Note(element, context),
        };
        return citation == new Citation() ? null : citation;
    }
}
