// Some models write their reasoning into the text, and some of those leave out the opening tag.
export const [THOUGHT_OPENER, THOUGHT_CLOSER] = ['<think>', '</think>'];
