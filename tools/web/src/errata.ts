// The known reasons why a run of a 1970 job differs from the published printout. An erratum is
// known by the figure that it gives, and not by the job's name, since the user may edit the job.
// docs/transcription.md has the evidence.

const errata = [
  {
    published: "1.873023068",
    ours: "1.873023060",
    explanation: "The report misprints eigenvalue 8, which is 1.87302306042 (erratum 5).",
  },
  {
    published: "4.848950119",
    ours: "4.848950117",
    explanation:
      "The procedure as printed starts two loops at m1, but the run of 1970 started them at 1 (erratum 1).",
  },
];

/** A sentence that names the erratum behind a difference, or an empty text if none is known. */
export function erratumBehind(ours: string, published: string): string {
  const found = errata.find(
    (erratum) => ours.includes(erratum.ours) && published.includes(erratum.published),
  );
  return found?.explanation ?? "";
}
