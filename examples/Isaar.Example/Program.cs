using Isaar.Graph.Library;

if (args is not [var folder, var records])
{
    Console.Error.WriteLine("Give a data folder and a file of records.");
    return 2;
}

using var authorities = AuthorityFile.Open(folder);
var report = authorities.Import([records]);
Console.WriteLine($"{report.Created} created, {report.Refused} refused");

foreach (var agent in authorities.Search("water board"))
{
    foreach (var relation in authorities.Network(agent.Key, asOf: "1910").Connections)
    {
        Console.WriteLine(
            $"1910: {relation.Source.Name} > {relation.Target.Name} ({relation.Category}, {relation.Certainty})"
        );
    }
}

foreach (var row in authorities.Query("SELECT * { ?body rdfs:label ?name ; rico:hasSuccessor/rdfs:label ?next }").Rows)
{
    Console.WriteLine($"{row["name"].Value} became {row["next"].Value}");
}

return 0;
