/** Texts in the public domain. */
export const samples = {
  // Charles Dickens, A Tale of Two Cities
  English:
    'It was the best of times, it was the worst of times, it was the age of wisdom, it was the age of foolishness, it was the epoch of belief, it was the epoch of incredulity, it was the season of Light, it was the season of Darkness, it was the spring of hope, it was the winter of despair, we had everything before us, we had nothing before us, we were all going direct to Heaven, we were all going direct the other way.',
  // Miyazawa Kenji, Ame ni mo makezu, in modern spelling
  Japanese:
    '雨にも負けず、風にも負けず、雪にも夏の暑さにも負けぬ丈夫な体を持ち、欲はなく、決して怒らず、いつも静かに笑っている。',
  // Ecclesiastes 3:2–4
  Hebrew:
    'עת ללדת ועת למות, עת לטעת ועת לעקור נטוע. עת להרוג ועת לרפוא, עת לפרוץ ועת לבנות. עת לבכות ועת לשחוק, עת ספוד ועת רקוד.',
}
