-- AlterTable
ALTER TABLE "Document" ADD COLUMN     "announcedSequence" INTEGER NOT NULL DEFAULT 0;
