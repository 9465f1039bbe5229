import {Checker, EditorDocument} from '@rehl7/editor'
import {type Finding, type Profile, type Root, validate} from 'rehl7'

/** What is known of the text under one profile. */
export class Analysis {
  readonly document: EditorDocument
  readonly checker = new Checker((tree) => this.lint(tree))

  constructor(
    text: string,
    readonly profile?: Profile
  ) {
    this.document = new EditorDocument(text, {profile})
  }

  lint(tree: Root): Finding[] {
    // The editor turns each line end into LF, so that rule has nothing true to say.
    return validate(tree, {profile: this.profile, rules: {'line-ending': 'off'}})
  }
}
