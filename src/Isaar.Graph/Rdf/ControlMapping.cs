using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Area 5.4: what a record says of itself.</summary>
internal static class ControlMapping
{
    private static readonly Term AuthorityRecordForm = Term.Iri(
        "https://www.ica.org/standards/RiC/vocabularies/documentaryFormTypes#AuthorityRecord"
    );

    public static void Write(Subject subject, Subject agent, string key, AuthorityRecord record)
    {
        agent.Add(Rico.IsOrWasDescribedBy, subject.Term);
        subject
            .Is(RicoClass.Record)
            .Add(Rico.DescribesOrDescribed, agent.Term)
            .Add(Rico.HasDocumentaryFormType, AuthorityRecordForm)
            .Text(Rico.Identifier, string.IsNullOrWhiteSpace(record.RecordId) ? key : record.RecordId)
            .Text(Own.Status, record.Status?.Spelled())
            .Text(Own.LevelOfDetail, record.LevelOfDetail?.Spelled())
            .Text(Own.LevelOfDetailText, record.LevelOfDetailText);
        record.OtherRecordIds.Each(identifier =>
            subject.Part(Own.OtherRecordIdentifier, "identifier").Identifier(identifier)
        );
        record.Institutions.Each(institution => subject.MaintainedBy(institution));
        record.Rules.Each(rule => subject.Part(Rico.IsOrWasRegulatedBy, "rule").Is(RicoClass.Rule).Citation(rule));
        if ((record.StatusText ?? record.Status?.Spelled()) is { } state)
        {
            subject.Part(Rico.HasRecordState, "state").Is(RicoClass.RecordState).Label(state);
        }

        Maintenance(subject, record.MaintenanceEvents);
        record.Languages.Each(use =>
            subject
                .Part(Rico.HasOrHadLanguage, "language")
                .Is(RicoClass.Language)
                .Text(Rico.Identifier, use.Language)
                .Label(use.LanguageText)
                .Text(Own.Script, use.Script)
                .Text(Own.Script, use.ScriptText)
                .Text(Rico.Note, use.Note)
        );
        record.Sources.Each(source => Source(subject, source));
        record.MaintenanceNotes.Each(note => subject.Text(Rico.Note, note));
    }

    private static void Maintenance(Subject subject, ValueList<MaintenanceEvent> events)
    {
        foreach (var change in events)
        {
            var activity = subject
                .Part(Rico.IsOrWasAffectedBy, "event")
                .Is(RicoClass.Activity)
                .Text(Rico.Type, change.Type.Spelled())
                .Point(Rico.Date, change.Date?.Edtf)
                .Text(Own.Maintainer, change.Agent)
                .Text(Own.MaintainerType, change.AgentType)
                .Text(Rico.GeneralDescription, change.Description);
            if (change.Date is { } date && date.Text != date.Edtf)
            {
                activity.Text(Own.DateText, date.Text);
            }
        }

        var dated = events
            .Where(change => change.Date?.Start?.Earliest is not null)
            .OrderBy(change => change.Date!.Start!.Earliest)
            .ToList();
        subject
            .Point(Rico.CreationDate, dated.Find(IsCreation)?.Date?.Edtf)
            .Point(Rico.LastModificationDate, dated.FindLast(change => !IsCreation(change))?.Date?.Edtf);
    }

    private static bool IsCreation(MaintenanceEvent change) =>
        change.Type is MaintenanceEventType.Created or MaintenanceEventType.Derived;

    private static void Source(Subject subject, Citation source)
    {
        subject.Text(Rico.RecordResourceSourceOfInformation, source.Text, source.Language);
        if (source == new Citation { Note = source.Note })
        {
            subject.Text(Rico.RecordResourceSourceOfInformation, source.Note);
        }
        else if (source != new Citation { Text = source.Text, Language = source.Language })
        {
            subject.Part(Rico.RecordResourceHasSourceOfInformation, "source").Is(OwnClass.Citation).Citation(source);
        }
    }
}
